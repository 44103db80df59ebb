import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";

interface FieldProps {
  readonly label: string;
  readonly hint?: string;
}

/** A row of a dialog. The control takes the id that it is given, which ties it to the label. */
export function Field({
  label,
  hint,
  children,
}: FieldProps & { readonly children: (id: string) => ComponentChildren }): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <div>
        <label for={id}>{label}</label>
        {hint !== undefined && <p class="quiet">{hint}</p>}
      </div>
      {children(id)}
    </div>
  );
}

export function Toggle({
  setting,
  ...field
}: FieldProps & { readonly setting: Signal<boolean> }): JSX.Element {
  const checked = setting.value;
  function change(input: HTMLInputElement): void {
    setting.value = input.checked;
  }
  return (
    <Field {...field}>
      {(id) => (
        <input id={id} type="checkbox" checked={checked} onChange={(event) => change(event.currentTarget)} />
      )}
    </Field>
  );
}

interface ChoiceProps<Value> extends FieldProps {
  readonly setting: Signal<Value>;
  readonly options: readonly (readonly [value: NoInfer<Value>, label: string])[];
}

export function Choice<Value>({ setting, options, ...field }: ChoiceProps<Value>): JSX.Element {
  const chosen = options.findIndex(([value]) => value === setting.value);
  function change(select: HTMLSelectElement): void {
    [setting.value] = options[select.selectedIndex];
  }
  return (
    <Field {...field}>
      {(id) => (
        <select id={id} value={chosen} onChange={(event) => change(event.currentTarget)}>
          {options.map(([, label], index) => (
            <option key={label} value={index}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface SliderProps extends FieldProps {
  readonly setting: Signal<number>;
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

export function Slider({ setting, label, hint, ...range }: SliderProps): JSX.Element {
  const { value } = setting;
  function change(input: HTMLInputElement): void {
    setting.value = input.valueAsNumber;
  }
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <input
          id={id}
          type="range"
          {...range}
          value={value}
          onInput={(event) => change(event.currentTarget)}
        />
      )}
    </Field>
  );
}
