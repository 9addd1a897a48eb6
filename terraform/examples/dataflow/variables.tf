variable "project" {
  description = "The Google Cloud project ID."
  type        = string
}

variable "location" {
  description = "The Google Cloud region to work in."
  type        = string
  default     = "europe-west6"
}

variable "image_tag" {
  description = "The tag that the images are pushed with."
  type        = string
}

variable "alert_emails" {
  description = "The email addresses that receive alerts."
  type        = set(string)
}

variable "schedules" {
  description = "The cron schedule, in UTC, of each region to map."
  type        = map(string)
  default     = { alps = "0 3 * * 1" }
}

variable "max_hours" {
  description = "The time limit, in hours, after which one region's run is cancelled."
  type        = number
  default     = 12
}

variable "max_loss" {
  description = "The percentage of the visible area that a run may lose and still become the latest. If null, every complete run becomes the latest."
  type        = number
  default     = 20

  validation {
    condition     = var.max_loss == null ? true : var.max_loss >= 0 && var.max_loss <= 100
    error_message = "max_loss must be a percentage from 0 to 100, or null."
  }
}

variable "stale_after_hours" {
  description = "The number of hours without a successful run after which a map counts as stale. The default suits weekly runs."
  type        = number
  default     = 192
}
