variable "project" {
  description = "The Google Cloud project ID."
  type        = string
}

variable "location" {
  description = "The Google Cloud region to run the check in."
  type        = string
}

variable "bucket" {
  description = "The bucket for maps, as gs://NAME."
  type        = string
}

variable "folders" {
  description = "The output folder of each series, within the bucket."
  type        = set(string)
}

variable "stale_after_hours" {
  description = "The number of hours without a successful run after which a map counts as stale."
  type        = number
  default     = 192
  nullable    = false

  validation {
    condition     = var.stale_after_hours > 0
    error_message = "stale_after_hours must be above 0."
  }
}
