import type { Services } from "../services";
import { certifying } from "./certifying";
import { importing } from "./importing";
import { Overlays } from "./overlays";
import { Partner } from "./partner";

/** The features that use a real ACL2. They do nothing until the settings name one. */
export function acl2(services: Services): void {
  const partner = new Partner(services);
  const overlays = new Overlays(services.checker);
  certifying(services, partner, overlays);
  importing(services, partner, overlays);
}
