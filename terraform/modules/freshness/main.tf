# A daily workflow that fails if a map is stale. Cloud Monitoring's own absence alerts cannot wait
# as long as a week.

locals {
  # This name avoids the prefix "sightline-", which identifies the regions' scheduler jobs.
  name = "check-sightline-maps"

  watch = {
    bucket        = trimprefix(var.bucket, "gs://")
    pointers      = [for folder in var.folders : "${trim(folder, "/")}/latest.json"]
    maxAgeSeconds = ceil(var.stale_after_hours * 3600)
  }
}

resource "google_project_service" "needed" {
  for_each = toset(["cloudscheduler", "workflowexecutions", "workflows"])

  project            = var.project
  service            = "${each.key}.googleapis.com"
  disable_on_destroy = false
}

resource "google_workflows_workflow" "check" {
  project             = var.project
  region              = var.location
  name                = local.name
  service_account     = google_service_account.watcher.id
  source_contents     = file("${path.module}/check.yaml")
  deletion_protection = false

  depends_on = [google_project_service.needed]
}

resource "google_cloud_scheduler_job" "check" {
  project   = var.project
  region    = var.location
  name      = local.name
  schedule  = "0 6 * * *"
  time_zone = "Etc/UTC"

  retry_config {
    retry_count          = 2
    min_backoff_duration = "60s"
  }

  http_target {
    http_method = "POST"
    uri         = "https://workflowexecutions.googleapis.com/v1/projects/${var.project}/locations/${var.location}/workflows/${google_workflows_workflow.check.name}/executions"
    headers     = { "Content-Type" = "application/json" }
    body        = base64encode(jsonencode({ argument = jsonencode(local.watch) }))

    oauth_token {
      service_account_email = google_service_account.watcher.email
    }
  }
}
