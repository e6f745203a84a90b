import { Model } from './model.js';

class Invoice extends Model {}
class Customer extends Model {}

export const seed = (id) => Model.seed(id);
export const newInvoice = () => Invoice.create();
export const newCustomer = () => Customer.create();
