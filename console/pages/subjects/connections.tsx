import { usePaged, useQuery } from '../../api/hooks.ts';
import { counted } from '../../lib/format.ts';
import { LINKS } from '../../lib/links.ts';
import { Card, Loaded, Meter, Status, SubjectLink, Text, Time } from '../../ui/index.ts';
import { RELOAD } from './reload.ts';

export function Cases({ subject }: { readonly subject: string }) {
  const cases = usePaged('GET /cases', { query: { subject, limit: 20 } }, RELOAD);
  return (
    <Card title="Cases" flush>
      <Loaded from={cases} empty={<p className="card-body muted">No case has been opened.</p>}>
        {(items) => (
          <ul className="rows">
            {items.map(({ id, status, reason, openedAt }) => (
              <li key={id} className="gist">
                <Status value={status} />
                <a className="grow" href={LINKS.case(id)}>
                  <Text line>{reason}</Text>
                </a>
                <small>
                  <Time at={openedAt} />
                </small>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

const shared = (addresses: number, devices: number): string =>
  [devices && counted(devices, 'device'), addresses && counted(addresses, 'address', 'addresses')]
    .filter(Boolean)
    .join(', ');

export function Related({ subject }: { readonly subject: string }) {
  const related = useQuery('GET /subjects/{subject}/related', { params: { subject }, query: { limit: 10 } });
  return (
    <Card title="Related accounts" flush>
      <Loaded from={related}>
        {({ accounts, crowded, truncated }) => (
          <>
            {accounts.length === 0 && <p className="card-body muted">No account shares an address or a device.</p>}
            <ul className="rows">
              {accounts.map(({ subject, strength, addresses, devices }) => (
                <li key={subject} className="gist">
                  <span className="grow">
                    <SubjectLink subject={subject} />
                  </span>
                  <small>{shared(addresses, devices)}</small>
                  <Meter share={strength} />
                </li>
              ))}
            </ul>
            {(accounts.length > 0 || crowded > 0) && (
              <p className="card-note">
                {accounts.length > 0 && 'These are leads, not proof: households and offices share. '}
                {truncated && 'Only the strongest are shown. '}
                {crowded > 0 &&
                  `Left out as too crowded: ${counted(crowded, 'address or device', 'addresses or devices')}.`}
              </p>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
