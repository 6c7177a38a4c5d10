export { Landing as default, landingMetadata as generateMetadata } from "@/app/[locale]/(site)/_components/landing";
