# Dynamic configuration, for the file provider. Beside it, run:
#   wardline forward-auth --proxy traefik

http:
  middlewares:
    wardline:
      forwardAuth:
        address: http://127.0.0.1:9180/check
        # Traefik then describes the request itself, whatever headers the client sent.
        trustForwardHeader: false

  # Your site. Put wardline before any middleware that changes the path.
  routers:
    site:
      rule: PathPrefix(`/`)
      middlewares: [wardline]
      service: site
  services:
    site:
      loadBalancer:
        servers:
          - url: http://127.0.0.1:3000
