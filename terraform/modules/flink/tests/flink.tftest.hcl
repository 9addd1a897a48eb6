mock_provider "google" {}
mock_provider "kubernetes" {}

# These are the variables that have no default. A caller that gives only these must keep working.
variables {
  project      = "hills"
  schedules    = { alps = "0 3 * * 1", jura = "30 4 1 * *" }
  job_files    = { alps = "gs://in/jobs/alps.json", jura = "gs://in/jobs/jura.json", unscheduled = "gs://in/jobs/unscheduled.json" }
  worker_email = "sightline-worker@hills.iam.gserviceaccount.com"
  image        = "images.invalid/flink:1"
}

run "each_schedule_runs_its_own_job" {
  command = plan

  assert {
    condition = {
      for job in kubernetes_cron_job_v1.run : job.metadata[0].name => [
        job.spec[0].schedule,
        job.spec[0].job_template[0].spec[0].template[0].spec[0].container[0].args[1],
      ]
      } == {
      sightline-alps = ["0 3 * * 1", "gs://in/jobs/alps.json"]
      sightline-jura = ["30 4 1 * *", "gs://in/jobs/jura.json"]
    }
    error_message = "Each scheduled region, and no other, must run at its own time with its own job file."
  }
}

run "pods_in_another_namespace_act_as_the_worker" {
  command = plan

  variables {
    namespace = "maps"
  }

  assert {
    condition = alltrue([
      for account in [
        "${kubernetes_service_account_v1.flink.metadata[0].namespace}/${kubernetes_service_account_v1.flink.metadata[0].name}",
        "${kubernetes_manifest.cluster.manifest.metadata.namespace}/${kubernetes_manifest.cluster.manifest.spec.serviceAccount}",
        "${kubernetes_cron_job_v1.run["alps"].metadata[0].namespace}/${kubernetes_cron_job_v1.run["alps"].spec[0].job_template[0].spec[0].template[0].spec[0].service_account_name}",
        "${kubernetes_role_binding_v1.jobmanager.subject[0].namespace}/${kubernetes_role_binding_v1.jobmanager.subject[0].name}",
      ] :
      google_service_account_iam_member.pods_act_as_worker.member == "serviceAccount:hills.svc.id.goog[${account}]"
    ])
    error_message = "The cluster, the launcher and the role binding must all use the account that Workload Identity trusts."
  }

  assert {
    condition     = length(regexall("=\"maps\"", output.failure_logs)) == 2 && !strcontains(output.failure_logs, "=\"sightline\"")
    error_message = "The alert must look for the launcher's messages and the Job's events in the given namespace."
  }
}

run "default_disks_fit_autopilot" {
  command = plan

  assert {
    condition = alltrue([
      for disk in [
        kubernetes_cron_job_v1.run["alps"].spec[0].job_template[0].spec[0].template[0].spec[0].container[0].resources[0].requests["ephemeral-storage"],
        kubernetes_manifest.cluster.manifest.spec.jobManager.resource.ephemeralStorage,
        kubernetes_manifest.cluster.manifest.spec.taskManager.resource.ephemeralStorage,
      ] :
      tonumber(trimsuffix(disk, "Gi")) >= 2 && tonumber(trimsuffix(disk, "Gi")) <= 10
    ])
    error_message = "Each pod must ask for more disk than GKE Autopilot's default of 1 GiB, and no more than its maximum of 10 GiB."
  }
}

run "larger_disk_goes_to_the_taskmanagers" {
  command = plan

  variables {
    taskmanager_disk_gib = 200
  }

  assert {
    condition     = kubernetes_manifest.cluster.manifest.spec.taskManager.resource.ephemeralStorage == "200Gi"
    error_message = "Each TaskManager must ask for the given disk, in GiB."
  }
}

run "time_limit_is_rounded_up_and_leaves_time_to_cancel" {
  command = plan

  variables {
    max_hours = 167.999
  }

  assert {
    condition     = kubernetes_cron_job_v1.run["alps"].spec[0].job_template[0].spec[0].active_deadline_seconds == 604797
    error_message = "167.999 hours are 604,796.4 seconds, which must be rounded up."
  }

  assert {
    condition     = kubernetes_cron_job_v1.run["alps"].spec[0].job_template[0].spec[0].template[0].spec[0].termination_grace_period_seconds > 30
    error_message = "A stopped launcher needs up to 30 seconds to cancel the cluster's job."
  }
}

run "no_time_at_all_is_refused" {
  command = plan

  variables {
    max_hours = 0
  }

  expect_failures = [var.max_hours]
}

run "limit_of_seven_days_is_refused" {
  command = plan

  variables {
    max_hours = 168
  }

  expect_failures = [var.max_hours]
}

run "disk_below_1_gib_is_refused" {
  command = plan

  variables {
    taskmanager_disk_gib = 0.5
  }

  expect_failures = [var.taskmanager_disk_gib]
}
