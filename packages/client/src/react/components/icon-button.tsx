import {
  type ComponentPropsWithRef,
  type ComponentType,
  forwardRef,
  type ForwardRefExoticComponent,
  type SVGAttributes,
} from 'react';

/** A component that draws an SVG icon, such as one of Lucide's. `size` is in CSS pixels. */
export type Icon = ComponentType<SVGAttributes<SVGSVGElement> & { size?: string | number }>;

export interface IconButtonProps extends ComponentPropsWithRef<'button'> {
  icon: Icon;
  label: string;
  tone?: 'off' | 'on' | 'quiet' | undefined;
  /** Why the button cannot be used. It keeps its focus and its `onClick`, so that a tap or a key can say why too. */
  refusal?: string | undefined;
}

// React 18 passes a ref only through forwardRef, and a menu needs one to position itself beside its button.
export const IconButton: ForwardRefExoticComponent<IconButtonProps> = forwardRef(function IconButton(
  { icon: Icon, label, tone, refusal, className = '', children, ...rest },
  ref,
) {
  return (
    <button
      ref={ref}
      type="button"
      className={`crl-button crl-round ${className}`}
      data-tone={tone}
      aria-label={label}
      aria-disabled={refusal ? true : undefined}
      title={refusal ?? label}
      {...rest}
    >
      <Icon size={20} aria-hidden />
      {children}
    </button>
  );
});
