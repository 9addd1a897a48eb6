mock_provider "google" {
  source = "../mocks"
}

# These are the variables that have no default. A caller that gives only these must keep working.
variables {
  project      = "hills"
  image_tag    = "1"
  alert_emails = ["ann@example.org"]
}

run "defaults_suit_a_weekly_map" {
  assert {
    condition     = jsondecode(local.jobs.alps).output.series.maxLoss == 20
    error_message = "By default, a run that loses more than 20% must be held back."
  }

  assert {
    condition     = var.stale_after_hours > 7 * 24 + var.max_hours && var.stale_after_hours < 14 * 24
    error_message = "The slowest weekly run must not count as stale, but a missed run must."
  }
}

run "each_region_has_its_own_inputs_and_results" {
  variables {
    schedules = { alps = "0 3 * * 1", jura = "30 4 1 * *" }
  }

  assert {
    condition = [
      for job in [for text in local.jobs : jsondecode(text)] :
      [one(job.terrain.dem), one(job.observers.files), job.output.folder]
      ] == [
      ["gs://hills-sightline-inputs/alps/dem", "gs://hills-sightline-inputs/alps/masts.csv", "gs://hills-sightline-results/alps"],
      ["gs://hills-sightline-inputs/jura/dem", "gs://hills-sightline-inputs/jura/masts.csv", "gs://hills-sightline-results/jura"],
    ]
    error_message = "Each job must read and write its own region's folders."
  }
}

run "null_turns_the_loss_limit_off" {
  variables {
    max_loss = null
  }

  assert {
    condition     = keys(jsondecode(local.jobs.alps).output.series) == ["keep"]
    error_message = "The job must still be a series, but have no maxLoss."
  }
}

run "zero_allows_no_loss" {
  variables {
    max_loss = 0
  }

  assert {
    condition     = jsondecode(local.jobs.alps).output.series.maxLoss == 0
    error_message = "A limit of zero must reach the job, since it differs from no limit."
  }
}

run "negative_loss_is_refused" {
  command = plan

  variables {
    max_loss = -1
  }

  expect_failures = [var.max_loss]
}

run "loss_above_100_percent_is_refused" {
  command = plan

  variables {
    max_loss = 100.5
  }

  expect_failures = [var.max_loss]
}
