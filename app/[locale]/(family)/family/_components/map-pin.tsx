"use client";

import "leaflet/dist/leaflet.css";
import { type Map as LeafletMap, map as leafletMap, tileLayer } from "leaflet";
import { MapPin as Pin } from "lucide-react";
import { useEffect, useEffectEvent, useRef } from "react";
import type { MapSetup } from "@/lib/geography/address-choices";
import type { GeoPoint } from "@/lib/vocabulary/places";

/** Zoomed out further than this, a pin is too coarse to check a nurse's location against. */
const PIN_ZOOM = 16;
const AREA_ZOOM = 14;

type Props = {
  setup: MapSetup;
  label: string;
  pin: GeoPoint | null;
  around: GeoPoint;
  onPin: (point: GeoPoint | null) => void;
};

/** The pin stays in the middle and the map moves under it, which works with a thumb or the arrow keys. */
export default function MapPin({ setup: { tiles, credit }, label, pin, around, onPin }: Props) {
  const element = useRef<HTMLElement>(null);
  const map = useRef<LeafletMap>(null);
  const opening = useEffectEvent(() => ({ center: pin ?? around, zoom: pin ? PIN_ZOOM + 1 : AREA_ZOOM }));
  const report = useEffectEvent(onPin);

  useEffect(() => {
    if (!element.current) return;
    const drawn = leafletMap(element.current, {
      ...opening(),
      attributionControl: false,
      trackResize: false,
      scrollWheelZoom: "center",
      touchZoom: "center",
    });
    tileLayer(tiles, { maxZoom: 19 }).addTo(drawn);
    drawn.on("click", ({ latlng }) => drawn.setView(latlng, Math.max(drawn.getZoom(), PIN_ZOOM)));
    drawn.on("moveend", () => {
      const { lat, lng } = drawn.getCenter().wrap();
      report(drawn.getZoom() >= PIN_ZOOM ? { lat, lng } : null);
    });
    map.current = drawn;
    return () => void drawn.remove();
  }, [tiles]);

  useEffect(() => {
    if (pin && map.current && map.current.distance(pin, map.current.getCenter()) > 1)
      map.current.setView(pin, PIN_ZOOM + 1, { animate: false });
  }, [pin]);

  return (
    <div className="relative isolate">
      <section ref={element} dir="ltr" aria-label={label} className="h-64 rounded-control border border-edge" />
      <Pin className="pointer-events-none absolute inset-x-0 bottom-1/2 z-500 mx-auto size-9 fill-white text-danger" />
      {credit && <p className="text-muted text-xs">{credit}</p>}
    </div>
  );
}
