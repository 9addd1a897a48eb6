# Cloud Scheduler launches the template. A google_dataflow_flex_template_job would instead run
# again at each apply.

resource "google_cloud_scheduler_job" "launch" {
  for_each = var.schedules

  project   = var.project
  region    = var.location
  name      = "sightline-${each.key}"
  schedule  = each.value
  time_zone = "Etc/UTC"

  retry_config {
    retry_count          = 2
    min_backoff_duration = "60s"
  }

  http_target {
    http_method = "POST"
    uri         = "https://dataflow.googleapis.com/v1b3/projects/${var.project}/locations/${var.location}/flexTemplates:launch"
    headers     = { "Content-Type" = "application/json" }

    # The launcher needs the workers' type and number to plan the run. They are passed as template
    # parameters, which are sure to reach it.
    body = base64encode(templatefile("${path.module}/launch.json.tftpl", {
      region       = each.key
      job_file     = var.job_files[each.key]
      bucket       = google_storage_bucket.dataflow.url
      template     = google_storage_bucket_object.template.name
      subnetwork   = google_compute_subnetwork.workers.self_link
      worker_email = var.worker_email
      worker_image = var.worker_image
      machine_type = var.machine_type
      max_workers  = var.max_workers
      max_seconds  = ceil(var.max_hours * 3600)
    }))

    oauth_token {
      service_account_email = google_service_account.scheduler.email
    }
  }

  depends_on = [google_project_service.needed]
}
