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
        # A launcher that is killed, as for lack of memory, is started again and resumes its run.
        backoff_limit = 3

        pod_failure_policy {
          # An eviction is no fault of the run, so it does not count towards the backoff limit.
          rule {
            action = "Ignore"

            on_pod_condition {
              type   = "DisruptionTarget"
              status = "True"
            }
          }

          # Another attempt would end the same way. Status 1 is a failure that Flink has already
          # retried, 2 is bad input, and 3 is a run that lost more than the job's maxLoss.
          rule {
            action = "FailJob"

            on_exit_codes {
              container_name = "launcher"
              operator       = "In"
              values         = [1, 2, 3]
            }
          }
        }

        # The deadline is on the Job, not the pod, so it covers all attempts together, and also
        # ends a run that is never scheduled.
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
