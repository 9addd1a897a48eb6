# A launcher that is killed or never starts logs nothing, so Kubernetes' Job events are matched too.
# Kubernetes gives these reasons only when it gives up a Job, and not when it starts another attempt.
output "failure_logs" {
  description = "A Cloud Logging query for a run that failed, was held back or ran out of time."
  value       = <<-QUERY
    (resource.type="k8s_container" AND resource.labels.namespace_name="${var.namespace}"
      AND resource.labels.container_name="launcher" AND textPayload=~"^sightline: ")
    OR (resource.type="k8s_cluster" AND jsonPayload.involvedObject.kind="Job"
      AND jsonPayload.involvedObject.namespace="${var.namespace}"
      AND jsonPayload.involvedObject.name=~"^sightline-"
      AND jsonPayload.reason=~"BackoffLimitExceeded|DeadlineExceeded|PodFailurePolicy")
  QUERY
}
