import { Component, type ReactNode } from 'react';
import { errorOf } from '../api/client.ts';
import { Button, Card, Empty, Page, Text } from '../ui/index.ts';

interface Props {
  /** A failure is forgotten when this changes. */
  readonly place?: unknown;
  readonly children: ReactNode;
}

interface State {
  readonly place?: unknown;
  readonly message?: string;
}

/** Keeps a page's fault to that page. */
export class Boundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(thrown: unknown): State {
    return { message: errorOf(thrown).message };
  }

  static getDerivedStateFromProps({ place }: Props, state: State): State | null {
    return place === state.place ? null : { place, message: undefined };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    const reload = (
      <Button icon="retry" onClick={() => location.reload()}>
        Reload
      </Button>
    );
    return (
      <Page title="This page has stopped">
        <Card>
          <Empty icon="alert" title="If the server was just updated, a reload mends it" action={reload}>
            <Text mono>{this.state.message}</Text>
          </Empty>
        </Card>
      </Page>
    );
  }
}
