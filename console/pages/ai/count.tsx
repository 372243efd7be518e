import { useQuery } from '../../api/hooks.ts';

export const useApprovalCount = (status: 'pending' | 'interrupted'): number =>
  useQuery('GET /approvals/count', { query: { status } }, { every: 15_000 }).data?.count ?? 0;

export default function ApprovalCount() {
  const count = useApprovalCount('pending');
  return count > 0 && <span className="count">{count}</span>;
}
