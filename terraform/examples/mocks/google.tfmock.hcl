# The values that Google Cloud would give the examples' resources in a project named "hills".
# Terraform's mock provider makes up all other values. The Java tests use this file too.

override_resource {
  target = module.foundation.google_storage_bucket.inputs
  values = { url = "gs://hills-sightline-inputs" }
}

override_resource {
  target = module.foundation.google_storage_bucket.results
  values = { url = "gs://hills-sightline-results" }
}

override_resource {
  target = module.foundation.google_service_account.worker
  values = {
    email  = "sightline-worker@hills.iam.gserviceaccount.com"
    member = "serviceAccount:sightline-worker@hills.iam.gserviceaccount.com"
  }
}

override_resource {
  target = module.freshness.google_service_account.watcher
  values = {
    email  = "sightline-watcher@hills.iam.gserviceaccount.com"
    member = "serviceAccount:sightline-watcher@hills.iam.gserviceaccount.com"
  }
}

override_resource {
  target = module.dataflow.google_service_account.scheduler
  values = {
    email  = "sightline-scheduler@hills.iam.gserviceaccount.com"
    member = "serviceAccount:sightline-scheduler@hills.iam.gserviceaccount.com"
  }
}

override_resource {
  target = module.dataflow.google_storage_bucket.dataflow
  values = { url = "gs://hills-sightline-dataflow" }
}

override_resource {
  target = module.dataflow.google_compute_subnetwork.workers
  values = {
    self_link = "https://www.googleapis.com/compute/v1/projects/hills/regions/europe-west6/subnetworks/sightline"
  }
}
