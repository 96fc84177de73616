import { makeMultiplierBooks } from "../host/multiplier-books";
import { serveTasks } from "./serve-tasks";

serveTasks(makeMultiplierBooks);
