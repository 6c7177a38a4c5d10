type Fix = { lat: number; lng: number; accuracyMeters: number };

/** Where the phone is, or null after `seconds`. The browser's own timeout does not run while it is asking permission. */
export function locate(seconds: number): Promise<Fix | null> {
  return new Promise((resolve) => {
    if (!navigator.geolocation) return resolve(null);
    setTimeout(() => resolve(null), seconds * 1000);
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => resolve({ lat: coords.latitude, lng: coords.longitude, accuracyMeters: coords.accuracy }),
      () => resolve(null),
      { enableHighAccuracy: true, maximumAge: 30_000 },
    );
  });
}
