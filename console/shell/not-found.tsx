import { Card, Empty, Page } from '../ui/index.ts';

export function NotFound() {
  const home = (
    <a className="button" href="#/">
      Go to the overview
    </a>
  );
  return (
    <Page title="Page not found">
      <Card>
        <Empty icon="search" title="There is nothing at this address" action={home}>
          The link may have been cut short.
        </Empty>
      </Card>
    </Page>
  );
}
