import { Modal } from 'bootstrap';

export class Wizard {
  finish(dialog) {
    Modal.getInstance(dialog).hide();
  }
}
