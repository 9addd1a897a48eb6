mock_provider "google" {
  mock_resource "google_service_account" {
    defaults = {
      email  = "sightline-watcher@hills.iam.gserviceaccount.com"
      member = "serviceAccount:sightline-watcher@hills.iam.gserviceaccount.com"
    }
  }
}

# These are the variables that have no default. A caller that gives only these must keep working.
variables {
  project  = "hills"
  location = "europe-west6"
  bucket   = "gs://maps"
  folders  = ["alps", "/france/jura/"]
}

run "workflow_is_given_object_names_as_the_storage_api_takes_them" {
  assert {
    condition     = jsondecode(jsondecode(base64decode(google_cloud_scheduler_job.check.http_target[0].body)).argument).bucket == "maps" && google_storage_bucket_iam_member.watcher_lists_results.bucket == "maps"
    error_message = "The bucket must be named without gs://."
  }

  assert {
    condition     = toset(jsondecode(jsondecode(base64decode(google_cloud_scheduler_job.check.http_target[0].body)).argument).pointers) == toset(["alps/latest.json", "france/jura/latest.json"])
    error_message = "Each folder's latest.json must be named without stray slashes."
  }
}

run "scheduler_sends_exactly_what_the_workflow_reads" {
  assert {
    condition = toset(keys(jsondecode(jsondecode(base64decode(google_cloud_scheduler_job.check.http_target[0].body)).argument))) == toset(flatten(
      regexall("watch\\.(\\w+)", google_workflows_workflow.check.source_contents)
    ))
    error_message = "The request must have the fields that the workflow reads, and no others."
  }

  assert {
    condition = alltrue([
      for target in flatten(regexall("next: (\\w+)", google_workflows_workflow.check.source_contents)) :
      contains(["continue", "end"], target) || strcontains(google_workflows_workflow.check.source_contents, "- ${target}:\n")
    ]) && can(yamldecode(google_workflows_workflow.check.source_contents).main.steps)
    error_message = "The workflow must be YAML, and may jump only to steps that it has."
  }
}

run "age_is_rounded_up_to_whole_seconds" {
  variables {
    stale_after_hours = 26.001
  }

  assert {
    condition     = jsondecode(jsondecode(base64decode(google_cloud_scheduler_job.check.http_target[0].body)).argument).maxAgeSeconds == 93604
    error_message = "26.001 hours are 93,603.6 seconds, which must be rounded up."
  }
}

run "age_of_zero_is_refused" {
  command = plan

  variables {
    stale_after_hours = 0
  }

  expect_failures = [var.stale_after_hours]
}
