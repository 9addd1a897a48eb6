# Resources for both Dataflow and Flink: buckets, job files, image repository and service account.

resource "google_project_service" "needed" {
  for_each = toset(["artifactregistry", "iam", "logging", "monitoring", "storage"])

  project            = var.project
  service            = "${each.key}.googleapis.com"
  disable_on_destroy = false
}

resource "google_storage_bucket" "inputs" {
  project                     = var.project
  name                        = "${var.project}-sightline-inputs"
  location                    = var.location
  uniform_bucket_level_access = true
  public_access_prevention    = "enforced"

  # Versioning lets a run keep reading the old generation of an input that is replaced meanwhile.
  versioning {
    enabled = true
  }

  lifecycle_rule {
    condition {
      days_since_noncurrent_time = 30
    }
    action {
      type = "Delete"
    }
  }

  depends_on = [google_project_service.needed]
}

resource "google_storage_bucket" "results" {
  project                     = var.project
  name                        = "${var.project}-sightline-results"
  location                    = var.location
  uniform_bucket_level_access = true
  public_access_prevention    = "enforced"

  # Soft delete is off, or each run's deleted temporary files would be billed for a week.
  soft_delete_policy {
    retention_duration_seconds = 0
  }

  # Nothing is deleted by age: the latest map of a region that does not change may be old.
  lifecycle_rule {
    condition {
      age                   = 90
      matches_suffix        = [".tif"]
      matches_storage_class = ["STANDARD"]
    }
    action {
      type          = "SetStorageClass"
      storage_class = "NEARLINE"
    }
  }

  depends_on = [google_project_service.needed]
}

resource "google_storage_bucket_object" "job" {
  for_each = var.jobs

  bucket       = google_storage_bucket.inputs.name
  name         = "jobs/${each.key}.json"
  content      = each.value
  content_type = "application/json"
}

resource "google_artifact_registry_repository" "images" {
  project       = var.project
  location      = var.location
  repository_id = "sightline"
  format        = "DOCKER"

  # Immutable tags ensure that a launcher and its workers run the same build.
  docker_config {
    immutable_tags = true
  }

  depends_on = [google_project_service.needed]
}

resource "google_service_account" "worker" {
  project      = var.project
  account_id   = "sightline-worker"
  display_name = "Plans and computes Sightline's maps"

  depends_on = [google_project_service.needed]
}

resource "google_storage_bucket_iam_member" "worker_reads_inputs" {
  bucket = google_storage_bucket.inputs.name
  role   = "roles/storage.objectViewer"
  member = google_service_account.worker.member
}

resource "google_storage_bucket_iam_member" "worker_writes_results" {
  bucket = google_storage_bucket.results.name
  role   = "roles/storage.objectUser"
  member = google_service_account.worker.member
}

resource "google_storage_bucket_iam_member" "reader" {
  for_each = var.readers

  bucket = google_storage_bucket.results.name
  role   = "roles/storage.objectViewer"
  member = each.key
}
