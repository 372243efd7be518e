import { useWaiting } from '../../shell/summary.ts';

export default function QueueCount() {
  const { cases = 0, appeals = 0 } = useWaiting() ?? {};
  return cases + appeals > 0 && <span className="count">{cases + appeals}</span>;
}
