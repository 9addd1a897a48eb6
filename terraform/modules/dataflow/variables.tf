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

variable "location" {
  description = "The Google Cloud region to run in."
  type        = string
}

variable "repository" {
  description = "The id of the repository that holds the images."
  type        = string
}

variable "launcher_image" {
  description = "The dataflow-launcher image, with its tag."
  type        = string
}

variable "worker_image" {
  description = "The dataflow-worker image, with its tag."
  type        = string
}

variable "machine_type" {
  description = "The workers' machine type. Sightline plans for 2 GB of heap per core."
  type        = string
  default     = "n2-standard-4"
}

variable "max_workers" {
  description = "The maximum number of machines that one region's run may use."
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
