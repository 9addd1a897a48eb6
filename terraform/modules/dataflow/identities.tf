# The roles that Google documents for launching a Flex Template and for its workers. Several cover
# the whole project. The subnetwork needs none, since it is not in a Shared VPC.

resource "google_service_account" "scheduler" {
  project      = var.project
  account_id   = "sightline-scheduler"
  display_name = "Launches Sightline's Flex Template"
}

# This role also allows reading the template and creating files in the staging bucket.
resource "google_project_iam_member" "scheduler_launches" {
  project = var.project
  role    = "roles/dataflow.admin"
  member  = google_service_account.scheduler.member
}

resource "google_service_account_iam_member" "scheduler_acts_as_worker" {
  service_account_id = "projects/${var.project}/serviceAccounts/${var.worker_email}"
  role               = "roles/iam.serviceAccountUser"
  member             = google_service_account.scheduler.member
}

resource "google_project_iam_member" "worker_works" {
  project = var.project
  role    = "roles/dataflow.worker"
  member  = "serviceAccount:${var.worker_email}"
}

# The template's launcher VM also uses the worker's service account, and needs these roles.
resource "google_project_iam_member" "worker_runs_template" {
  for_each = toset(["roles/storage.objectAdmin", "roles/viewer"])

  project = var.project
  role    = each.key
  member  = "serviceAccount:${var.worker_email}"
}

resource "google_storage_bucket_iam_member" "worker_stages" {
  bucket = google_storage_bucket.dataflow.name
  role   = "roles/storage.objectAdmin"
  member = "serviceAccount:${var.worker_email}"
}

# Google requires the writer role. Tags are immutable, so workers cannot replace an image in use.
resource "google_artifact_registry_repository_iam_member" "worker_pulls" {
  project    = var.project
  location   = var.location
  repository = var.repository
  role       = "roles/artifactregistry.writer"
  member     = "serviceAccount:${var.worker_email}"
}
