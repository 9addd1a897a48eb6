# Checks the age of each map's latest.json, which every successful run updates.
main:
  params: [watch]
  steps:
    - start:
        assign:
          - cutoff: ${sys.now() - watch.maxAgeSeconds}
          - stale: ""
    - check_each:
        for:
          value: pointer
          in: ${watch.pointers}
          steps:
            # Listing returns the object's update time and needs no permission to read it.
            - look_up:
                call: googleapis.storage.v1.objects.list
                args:
                  bucket: ${watch.bucket}
                  prefix: ${pointer}
                result: listing
            - skip_if_fresh:
                switch:
                  - condition: ${not("items" in listing)}
                    next: note_stale
                  - condition: ${listing.items[0].name == pointer and time.parse(listing.items[0].updated) >= cutoff}
                    next: continue
            - note_stale:
                assign:
                  - stale: ${stale + " " + pointer}
    - end_if_all_fresh:
        switch:
          - condition: ${stale == ""}
            next: end
    - report:
        raise: '${"Missing or too old:" + stale}'
