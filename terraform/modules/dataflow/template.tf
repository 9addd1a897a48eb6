# The Flex Template, and the bucket for Dataflow's own files.

locals {
  template = {
    image    = var.launcher_image
    sdkInfo  = { language = "JAVA" }
    metadata = jsondecode(file("${path.module}/metadata.json"))
  }
}

resource "google_project_service" "needed" {
  for_each = toset(["cloudscheduler", "compute", "dataflow"])

  project            = var.project
  service            = "${each.key}.googleapis.com"
  disable_on_destroy = false
}

resource "google_storage_bucket" "dataflow" {
  project                     = var.project
  name                        = "${var.project}-sightline-dataflow"
  location                    = var.location
  uniform_bucket_level_access = true
  public_access_prevention    = "enforced"
  force_destroy               = true

  soft_delete_policy {
    retention_duration_seconds = 0
  }

  # Deletes old temporary files, but keeps the staged jars, which later runs reuse.
  lifecycle_rule {
    condition {
      age            = 14
      matches_prefix = ["temp/", "staging/template_launches/"]
    }
    action {
      type = "Delete"
    }
  }
}

resource "google_storage_bucket_object" "template" {
  bucket       = google_storage_bucket.dataflow.name
  name         = "template.json"
  content      = jsonencode(local.template)
  content_type = "application/json"
}
