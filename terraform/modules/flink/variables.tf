variable "project" {
  description = "The Google Cloud project ID."
  type        = string
}

variable "job_files" {
  description = "The gs:// path of each region's job file."
  type        = map(string)
}

variable "schedules" {
  description = "The cron schedule, in UTC, of each region to map."
  type        = map(string)
}

variable "worker_email" {
  description = "The service account that may read the inputs and write the results."
  type        = string
}

variable "image" {
  description = "The flink image, with its tag."
  type        = string
}

variable "namespace" {
  description = "An existing namespace that the Flink Kubernetes operator watches."
  type        = string
  default     = "sightline"
}

variable "slots" {
  description = "The number of task slots for one region's run. Each TaskManager has two slots."
  type        = number
  default     = 8
}

variable "max_hours" {
  description = "The time limit, in hours, after which one region's run is cancelled."
  type        = number
  default     = 12
  nullable    = false

  validation {
    condition     = var.max_hours > 0 && var.max_hours < 168
    error_message = "max_hours must be above 0 and below 168, since a run that is seven days old counts as dead."
  }
}

variable "taskmanager_disk_gib" {
  description = "The local disk of each TaskManager in GiB, for shuffles and sorts. GKE Autopilot allows up to 10."
  type        = number
  default     = 10
  nullable    = false

  validation {
    condition     = var.taskmanager_disk_gib >= 1
    error_message = "taskmanager_disk_gib must be at least 1."
  }
}
