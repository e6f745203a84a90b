import { Component, createElement as h } from 'react';

export const waiting = [];
const calibrate = () => new Promise((resolve) => waiting.push(resolve));

export class Gauge extends Component {
  async componentDidMount() {
    const unit = await calibrate();
    window.addEventListener('resize', () => this.props.log(this.props.name + unit));
  }

  render() {
    return h('meter');
  }
}
