output "template" {
  description = "The Flex Template, for 'gcloud dataflow flex-template run'."
  value       = "${google_storage_bucket.dataflow.url}/${google_storage_bucket_object.template.name}"
}

# Cloud Scheduler and Dataflow also log transient errors. This query therefore matches only
# permanent launch errors, and the final messages of a failed launcher or job.
output "failure_logs" {
  description = "A Cloud Logging query for a launch or a job that failed permanently or was cancelled."
  value       = <<-QUERY
    (resource.type="cloud_scheduler_job" AND resource.labels.job_id=~"^sightline-"
      AND jsonPayload.status=~"INVALID_ARGUMENT|FAILED_PRECONDITION|NOT_FOUND|PERMISSION_DENIED|UNAUTHENTICATED")
    OR (resource.type="dataflow_step" AND resource.labels.job_name=~"^sightline-"
      AND log_id("dataflow.googleapis.com/job-message")
      AND (textPayload=~"^Workflow failed"
        OR textPayload=~"^Cancel request is committed"
        OR textPayload=~"^Error occurred in the launcher container"
        OR textPayload=~"^Failed to start the VM, launcher-"
        OR textPayload=~"^Failed to read the (job|result) file"
        OR textPayload=~"^Timeout in polling result file"))
  QUERY
}
