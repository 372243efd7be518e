const SCHEMA_PATH = './node_modules/wardline/dist/policy.schema.json';

export function starterJson(preset: string): string {
  return `${JSON.stringify({ $schema: SCHEMA_PATH, version: 1, preset, http: { allow: [], deny: [] } }, null, 2)}\n`;
}

export function starterYaml(preset: string): string {
  return `# yaml-language-server: $schema=${SCHEMA_PATH}
version: 1

# monitor records without acting; balanced is safe for honest traffic; strict bans sooner.
preset: ${preset}

http:
  # Addresses, CIDR ranges or wildcards. Allow wins.
  allow: []
  deny: []

  # Content that is not to be held against a request.
  # except:
  #   - path: /files/**

  # detectors:
  #   trap:
  #     paths: [/internal-backup]
  #   velocity:
  #     mode: monitor
  #     max: 600

# tracks:
#   default:
#     thresholds: { watch: 20, restricted: 50, review: 80 }
#     rules:
#       spam_burst: { type: spam, count: 5, within: 10m, outcome: challenge, duration: 1h }
`;
}
