import { SearchX } from "lucide-react";
import { DeadEnd } from "./_components/dead-end";

export default function NotFound() {
  return <DeadEnd icon={SearchX} reason="notFound" />;
}
