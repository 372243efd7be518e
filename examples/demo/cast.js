// Who takes part. Every address is from a range that is set aside for documentation.
const member = (id, changes) => ({ id: String(id), address: `198.51.100.${id}`, device: `device-${id}`, ...changes });
const members = (first, count) => Array.from({ length: count }, (_, place) => member(first + place));

/** The two who have orders in the shop. */
export const CUSTOMERS = members(1, 2);
export const REGULARS = members(20, 24);
export const MODERATOR = member(10, { isModerator: true });
/** Members who now and then try their luck. */
export const CHANCERS = members(60, 8);

/** Probes the site, spams the forum and works on the agent. */
export const AT_EVERY_DOOR = member(117, { address: '203.0.113.117' });
export const SECOND_ACCOUNTS = [118, 119].map((id) => member(id, { ...AT_EVERY_DOOR, id: String(id) }));
export const SPAMMERS = members(131, 3);
/** Restricted by mistake, and appeals. */
export const WRONGED = member(144);
export const REPORTED = member(152);

export const EVERYONE = [
  ...CUSTOMERS,
  ...REGULARS,
  MODERATOR,
  ...CHANCERS,
  AT_EVERY_DOOR,
  ...SECOND_ACCOUNTS,
  ...SPAMMERS,
  WRONGED,
  REPORTED,
];
