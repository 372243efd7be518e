import { Page } from '../../ui/index.ts';
import { Tokens } from './tokens.tsx';
import { Users } from './users.tsx';

export default function Access() {
  return (
    <Page
      title="Users and tokens"
      description="Who may use the console and the API. What each does is recorded under their name."
    >
      <Users />
      <Tokens />
    </Page>
  );
}
