# Maps the visibility of each region's masts every week on Dataflow. See docs/cloud.md.

locals {
  jobs = {
    for region in keys(var.schedules) : region => templatefile("${path.module}/../jobs/masts.json.tftpl", {
      region   = region
      inputs   = module.foundation.inputs
      results  = module.foundation.results
      max_loss = var.max_loss
    })
  }
}

module "foundation" {
  source   = "../../modules/foundation"
  project  = var.project
  location = var.location
  jobs     = local.jobs
}

module "dataflow" {
  source         = "../../modules/dataflow"
  project        = var.project
  location       = var.location
  schedules      = var.schedules
  max_hours      = var.max_hours
  job_files      = module.foundation.job_files
  worker_email   = module.foundation.worker_email
  repository     = module.foundation.repository
  launcher_image = "${module.foundation.images}/dataflow-launcher:${var.image_tag}"
  worker_image   = "${module.foundation.images}/dataflow-worker:${var.image_tag}"

  depends_on = [module.foundation]
}

module "freshness" {
  source            = "../../modules/freshness"
  project           = var.project
  location          = var.location
  bucket            = module.foundation.results
  folders           = keys(var.schedules)
  stale_after_hours = var.stale_after_hours

  depends_on = [module.foundation]
}

module "alert" {
  source       = "../../modules/alert"
  project      = var.project
  emails       = var.alert_emails
  failure_logs = module.dataflow.failure_logs
  stale_logs   = module.freshness.stale_logs

  depends_on = [module.foundation]
}
