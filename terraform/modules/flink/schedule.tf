# Each run is a pod that plans the job, submits it and waits.

resource "kubernetes_cron_job_v1" "run" {
  for_each = var.schedules

  metadata {
    name      = "sightline-${each.key}"
    namespace = var.namespace
  }

  # There is no starting deadline, since a late map is better than none.
  spec {
    schedule           = each.value
    timezone           = "Etc/UTC"
    concurrency_policy = "Forbid"

    job_template {
      metadata {}

      spec {
        # Do not retry the pod, since Flink has already retried the failed tasks.
        backoff_limit = 0

        # The deadline is on the Job, not the pod, so it also ends a run that is never scheduled.
        active_deadline_seconds = ceil(var.max_hours * 3600)

        template {
          metadata {}

          spec {
            service_account_name = kubernetes_service_account_v1.flink.metadata[0].name
            restart_policy       = "Never"

            # A stopped launcher waits up to 30 seconds for the cluster to cancel its job.
            termination_grace_period_seconds = 60

            container {
              name    = "launcher"
              image   = var.image
              command = ["sightline"]
              args = [
                "run", var.job_files[each.key],
                "--runner=flink", "--flink-master=sightline-rest:8081", "--threads=${var.slots}",
              ]

              resources {
                requests = { cpu = "500m", memory = "2Gi", "ephemeral-storage" = "4Gi" }
                limits   = { memory = "2Gi" }
              }
            }
          }
        }
      }
    }
  }

  depends_on = [kubernetes_manifest.cluster]
}
