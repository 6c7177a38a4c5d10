/** An uploaded image. It was sized on the way in, and Next's optimiser would fetch it without the viewer's cookie. */
export function Picture({ alt, ...props }: { src: string; alt: string; className?: string }) {
  // biome-ignore lint/performance/noImgElement: see above.
  return <img alt={alt} loading="lazy" {...props} />;
}
