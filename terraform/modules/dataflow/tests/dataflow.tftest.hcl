mock_provider "google" {
  mock_resource "google_service_account" {
    defaults = {
      email  = "sightline-scheduler@hills.iam.gserviceaccount.com"
      member = "serviceAccount:sightline-scheduler@hills.iam.gserviceaccount.com"
    }
  }

  mock_resource "google_storage_bucket" {
    defaults = { url = "gs://hills-sightline-dataflow" }
  }
}

# These are the variables that have no default. A caller that gives only these must keep working.
variables {
  project        = "hills"
  location       = "europe-west6"
  schedules      = { alps = "0 3 * * 1", jura = "30 4 1 * *" }
  job_files      = { alps = "gs://in/jobs/alps.json", jura = "gs://in/jobs/jura.json", unscheduled = "gs://in/jobs/unscheduled.json" }
  worker_email   = "sightline-worker@hills.iam.gserviceaccount.com"
  repository     = "sightline"
  launcher_image = "images.invalid/dataflow-launcher:1"
  worker_image   = "images.invalid/dataflow-worker:1"
}

run "each_schedule_launches_its_own_job" {
  assert {
    condition = {
      for job in google_cloud_scheduler_job.launch : job.name => [
        job.schedule,
        jsondecode(base64decode(job.http_target[0].body)).launchParameter.jobName,
        jsondecode(base64decode(job.http_target[0].body)).launchParameter.parameters.job,
      ]
      } == {
      sightline-alps = ["0 3 * * 1", "sightline-alps", "gs://in/jobs/alps.json"]
      sightline-jura = ["30 4 1 * *", "sightline-jura", "gs://in/jobs/jura.json"]
    }
    error_message = "Each scheduled region, and no other, must be launched at its own time with its own name and job file."
  }
}

run "request_leads_to_the_template_and_both_images" {
  assert {
    condition = alltrue([
      for path in [output.template, jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.containerSpecGcsPath] :
      path == "gs://${google_storage_bucket_object.template.bucket}/${google_storage_bucket_object.template.name}"
    ])
    error_message = "The request and the output must name the stored template."
  }

  assert {
    condition     = jsondecode(google_storage_bucket_object.template.content).image == var.launcher_image
    error_message = "The template must start the launcher's image."
  }

  assert {
    condition     = jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.parameters.sdkContainerImage == var.worker_image
    error_message = "The request must name the workers' image."
  }
}

run "workers_and_their_files_are_private" {
  assert {
    condition     = google_storage_bucket.dataflow.public_access_prevention == "enforced" && google_storage_bucket.dataflow.uniform_bucket_level_access
    error_message = "Neither the bucket's policy nor an object's ACL may make a file public."
  }

  assert {
    condition     = jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.environment.ipConfiguration == "WORKER_IP_PRIVATE"
    error_message = "Workers must have no public address."
  }

  assert {
    condition     = jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.environment.subnetwork == google_compute_subnetwork.workers.self_link && google_compute_subnetwork.workers.private_ip_google_access
    error_message = "Workers must run in a subnetwork from which they can reach Google's services."
  }
}

run "temporary_files_expire_but_the_template_and_the_jars_stay" {
  assert {
    condition = [
      for file in [
        "${jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.environment.tempLocation}/file",
        "${jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.environment.stagingLocation}/sightline.jar",
        output.template,
      ] :
      anytrue([
        for prefix in one(one(google_storage_bucket.dataflow.lifecycle_rule).condition).matches_prefix :
        startswith(file, "${google_storage_bucket.dataflow.url}/${prefix}")
      ])
    ] == [true, false, false]
    error_message = "The lifecycle rule must delete temporary files, and neither the staged jars nor the template."
  }
}

run "time_limit_is_rounded_up_to_whole_seconds" {
  variables {
    max_hours = 167.999
  }

  assert {
    condition = contains(
      jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.environment.additionalExperiments,
      "max_workflow_runtime_walltime_seconds=604797"
    )
    error_message = "167.999 hours are 604,796.4 seconds, which must be rounded up."
  }
}

run "null_time_limit_means_the_default" {
  variables {
    max_hours = null
  }

  assert {
    condition = contains(
      jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.environment.additionalExperiments,
      "max_workflow_runtime_walltime_seconds=43200"
    )
    error_message = "A run must never be without a time limit."
  }
}

run "machines_are_passed_to_the_launcher_as_text" {
  variables {
    machine_type = "n2-highmem-8"
    max_workers  = 20
  }

  assert {
    condition = [
      jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.parameters.workerMachineType,
      jsondecode(base64decode(google_cloud_scheduler_job.launch["alps"].http_target[0].body)).launchParameter.parameters.maxNumWorkers,
    ] == ["n2-highmem-8", "20"]
    error_message = "The launcher needs the machines' type and number, and Dataflow takes parameters only as strings."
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
