import { ApiError, api } from '../api/client.ts';
import { enter, usePrincipal } from '../api/session.ts';
import { FormDialog, Input, toast, type Values } from '../ui/index.ts';

export function NewPassword({ label }: { readonly label: string }) {
  const common = { type: 'password', autoComplete: 'new-password', required: true };
  return (
    <>
      <Input {...common} label={label} name="password" hint="At least 12 characters." />
      <Input {...common} label="Repeat it" name="repeated" />
    </>
  );
}

export function newPasswordOf(values: Values): string {
  if (values('password') === values('repeated')) return values('password');
  throw new ApiError(422, { field: 'repeated', detail: 'The two passwords differ.' });
}

export function PasswordDialog({ onClose }: { onClose(): void }) {
  const { canResetPassword } = usePrincipal();
  async function change(values: Values): Promise<void> {
    const body = { currentPassword: values('currentPassword') || undefined, password: newPasswordOf(values) };
    enter(await api('PUT /session/password', { body }));
    toast('Your password is set.');
  }
  return (
    <FormDialog
      title={canResetPassword ? 'Set a password' : 'Change your password'}
      description="Your sessions in other browsers will end."
      submit="Save"
      onSubmit={change}
      onClose={onClose}
    >
      {!canResetPassword && (
        <Input
          label="Current password"
          name="currentPassword"
          type="password"
          autoComplete="current-password"
          required
        />
      )}
      <NewPassword label="New password" />
    </FormDialog>
  );
}
