export type WarningCode =
  | 'action_failed'
  | 'detector_failed'
  | 'event_skipped'
  | 'guard_failed'
  | 'list_flawed'
  | 'listener_failed'
  | 'lookup_failed'
  | 'policy_differs'
  | 'proxy_settings'
  | 'rule_failed'
  | 'signals_dropped'
  | 'store_unavailable'
  | 'upkeep_failed'
  | 'weak_token';

/** Something that the operator should know and that no caller is waiting to hear. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
  readonly cause?: unknown;
}

export type Warn = (warning: Warning) => void;
