variable "project" {
  description = "The Google Cloud project ID."
  type        = string
}

variable "emails" {
  description = "The email addresses that receive alerts."
  type        = set(string)
}

variable "failure_logs" {
  description = "A Cloud Logging query that matches a failure."
  type        = string
}

variable "stale_logs" {
  description = "A Cloud Logging query that matches a stale map. If null, no alert for stale maps is created."
  type        = string
  default     = null
}
