import { useQuery } from '../../api/hooks.ts';

/** How many cases, appeals and approvals wait for a person. */
export const useWaiting = () => useQuery('GET /overview', {}, { every: 30_000 }).data?.pending;

export default function QueueCount() {
  const { cases = 0, appeals = 0 } = useWaiting() ?? {};
  return cases + appeals > 0 && <span className="count">{cases + appeals}</span>;
}
