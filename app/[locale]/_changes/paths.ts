import type { Side } from "@/lib/vocabulary/changes";

/** Whose screen it is, and the call's code when it is support's on their behalf. */
export type Seat = { side: Side; call?: string };

export const changePath = ({ side, call }: Seat, code: string) =>
  call
    ? `/admin/calls/${call}/change/${code}`
    : side === "family"
      ? `/family/visits/${code}`
      : `/nurse/visits/${code}/change`;

export const pausePath = ({ call }: Pick<Seat, "call">, booking: string) =>
  call ? `/admin/calls/${call}/change/${booking}` : `/family/bookings/${booking}/pause`;

export const ongoingPath = ({ side, call }: Seat, code: string) =>
  call ? `/admin/calls/${call}/change/${code}` : `/${side}/ongoing/${code}`;

export const offerPath = ({ call }: Pick<Seat, "call">, code: string) =>
  call ? `/admin/calls/${call}/change/${code}` : `/nurse/covers/${code}`;

export const backTo = ({ call }: Pick<Seat, "call">, own: string) => (call ? `/admin/calls/${call}` : own);
