export type PrivacyCalls = Record<never, never>;
