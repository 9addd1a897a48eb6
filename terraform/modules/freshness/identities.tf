# One service account both starts the freshness check and runs it.

resource "google_service_account" "watcher" {
  project      = var.project
  account_id   = "sightline-watcher"
  display_name = "Checks the age of Sightline's maps"
}

resource "google_project_iam_member" "watcher_starts_check" {
  project = var.project
  role    = "roles/workflows.invoker"
  member  = google_service_account.watcher.member
}

# This role can list objects and their update times, but cannot read their contents.
resource "google_storage_bucket_iam_member" "watcher_lists_results" {
  bucket = local.watch.bucket
  role   = "roles/storage.legacyBucketReader"
  member = google_service_account.watcher.member
}
