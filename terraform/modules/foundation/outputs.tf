output "inputs" {
  description = "The bucket for terrain and observers."
  value       = google_storage_bucket.inputs.url
}

output "results" {
  description = "The bucket for maps."
  value       = google_storage_bucket.results.url
}

output "job_files" {
  description = "The gs:// path of each region's job file."
  value       = { for name, file in google_storage_bucket_object.job : name => "gs://${file.bucket}/${file.name}" }
}

output "repository" {
  description = "The id of the image repository."
  value       = google_artifact_registry_repository.images.repository_id
}

output "images" {
  description = "The registry path that prefixes each image's name."
  value       = "${var.location}-docker.pkg.dev/${var.project}/${google_artifact_registry_repository.images.repository_id}"
}

output "worker_email" {
  description = "The service account that may read the inputs and write the results."
  value       = google_service_account.worker.email
}
