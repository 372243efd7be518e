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

/** How the browsers say that a page's script or styles did not come. */
const NOT_FETCHED = /dynamically imported module|importing a module script|preload CSS/i;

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
    if (NOT_FETCHED.test(this.state.message))
      return (
        <Page title="This page could not be loaded">
          <Card>
            <Empty icon="alert" title="The server did not send it" action={reload}>
              It is out of reach, or has just been updated. Reload when it is back.
            </Empty>
          </Card>
        </Page>
      );
    return (
      <Page title="This page has stopped">
        <Card>
          <Empty icon="alert" title="The console met something that it did not expect" action={reload}>
            <Text mono>{this.state.message}</Text>
          </Empty>
        </Card>
      </Page>
    );
  }
}
