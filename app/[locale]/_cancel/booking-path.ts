export function bookingPath(audience: string, code: string): string {
  if (audience === "staff") return `/admin/bookings/${code}`;
  return audience === "nurse" ? `/nurse/requests/${code}` : `/family/bookings/${code}`;
}
