variable "project" {
  description = "The Google Cloud project ID."
  type        = string
}

variable "location" {
  description = "The Google Cloud region of the buckets and images, such as europe-west6."
  type        = string
}

variable "jobs" {
  description = "The contents of each job file, keyed by the name of the region that it maps."
  type        = map(string)

  validation {
    condition     = alltrue([for name in keys(var.jobs) : can(regex("^[a-z0-9]([-a-z0-9]{0,38}[a-z0-9])?$", name))])
    error_message = "A region's name has up to 40 lower-case letters, digits and inner hyphens."
  }
}

variable "readers" {
  description = "Who may read the maps, as IAM members such as group:gis@example.org."
  type        = set(string)
  default     = []
}
