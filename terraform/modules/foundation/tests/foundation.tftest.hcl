mock_provider "google" {
  mock_resource "google_service_account" {
    defaults = {
      email  = "sightline-worker@hills.iam.gserviceaccount.com"
      member = "serviceAccount:sightline-worker@hills.iam.gserviceaccount.com"
    }
  }
}

# These are the variables that have no default. A caller that gives only these must keep working.
variables {
  project  = "hills"
  location = "europe-west6"
  jobs     = { alps = "first job", jura-2 = "second job" }
}

run "each_job_is_stored_where_the_output_says" {
  assert {
    condition = output.job_files == {
      alps   = "gs://hills-sightline-inputs/jobs/alps.json"
      jura-2 = "gs://hills-sightline-inputs/jobs/jura-2.json"
    }
    error_message = "Each region must have a job file of its own in the bucket for inputs."
  }

  assert {
    condition     = { for file in google_storage_bucket_object.job : file.name => file.content } == { "jobs/alps.json" = "first job", "jobs/jura-2.json" = "second job" }
    error_message = "Each file must hold its own region's job."
  }

  assert {
    condition     = output.images == "europe-west6-docker.pkg.dev/hills/sightline"
    error_message = "The images' path must have the form that Artifact Registry serves."
  }
}

run "buckets_are_private_and_keep_current_files" {
  assert {
    condition = alltrue([
      for bucket in [google_storage_bucket.inputs, google_storage_bucket.results] :
      bucket.public_access_prevention == "enforced" && bucket.uniform_bucket_level_access
    ])
    error_message = "Neither a bucket's policy nor an object's ACL may make a file public."
  }

  assert {
    condition     = length(google_storage_bucket_iam_member.reader) == 0
    error_message = "The results must have no readers unless some are given."
  }

  assert {
    condition = alltrue([
      for rule in concat(google_storage_bucket.inputs.lifecycle_rule, google_storage_bucket.results.lifecycle_rule) :
      coalesce(one(rule.condition).days_since_noncurrent_time, 0) >= 7 if one(rule.action).type == "Delete"
    ])
    error_message = "A lifecycle rule may delete only files that were replaced at least seven days ago, which no run still reads."
  }

  assert {
    condition     = google_storage_bucket.inputs.versioning[0].enabled
    error_message = "A run must be able to read an input that is replaced meanwhile."
  }
}

run "readers_can_only_read_the_results" {
  command = plan

  variables {
    readers = ["group:gis@example.org", "user:ann@example.org"]
  }

  assert {
    condition = [for grant in google_storage_bucket_iam_member.reader : "${grant.member} ${grant.role} ${grant.bucket}"] == [
      "group:gis@example.org roles/storage.objectViewer hills-sightline-results",
      "user:ann@example.org roles/storage.objectViewer hills-sightline-results",
    ]
    error_message = "Each reader must get read access to the results, and nothing else."
  }
}

run "names_of_1_and_40_characters_are_accepted" {
  command = plan

  variables {
    jobs = { a = "{}", a234567890a234567890a234567890a234567890 = "{}" }
  }

  assert {
    condition     = length(google_storage_bucket_object.job) == 2
    error_message = "Both regions must get a job file."
  }
}

# The name of a CronJob has at most 52 characters, of which the prefix "sightline-" takes 10.
run "name_of_41_characters_is_refused" {
  command = plan

  variables {
    jobs = { a234567890a234567890a234567890a2345678901 = "{}" }
  }

  expect_failures = [var.jobs]
}

run "one_name_with_a_capital_is_refused" {
  command = plan

  variables {
    jobs = { alps = "{}", Jura = "{}" }
  }

  expect_failures = [var.jobs]
}

run "name_with_a_slash_is_refused" {
  command = plan

  variables {
    jobs = { "alps/west" = "{}" }
  }

  expect_failures = [var.jobs]
}

run "name_that_ends_in_a_hyphen_is_refused" {
  command = plan

  variables {
    jobs = { "alps-" = "{}" }
  }

  expect_failures = [var.jobs]
}
