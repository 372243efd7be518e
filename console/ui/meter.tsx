/** A bar beside a figure, for the eye alone. `share` is from 0 to 1. */
export function Meter({ share }: { readonly share: number }) {
  return (
    <span className="meter" aria-hidden="true">
      <span style={{ width: `${Math.max(0, Math.min(1, share || 0)) * 100}%` }} />
    </span>
  );
}
