version: 1

http:
  allow:
    - { range: 198.51.100.248/30, reason: the office }
  detectors:
    # Monitored: its findings are recorded, and stop nobody.
    headers: { mode: monitor }

activity:
  pack: forum
  context:
    keep: [address, device, software]

tracks:
  http:
    rules:
      hard_finding: { duration: 1h }
  default:
    # A quarter of what an account earns at the other two doors counts here too.
    includes: { http: 0.25, ai: 0.25 }
    actions:
      review: [open_case, tell_moderators]
    rules:
      # Try a backtest with this set to enforce.
      deletions:
        mode: monitor
        type: post_deleted
        count: 3
        within: 6h
        outcome: ban
        duration: 1d
        description: three posts removed in six hours

review:
  facts:
    post_deleted: Posts that moderators removed
