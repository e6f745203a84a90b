import { Component, createElement as h } from 'react';

export class Gauge extends Component {
  componentDidMount() {
    window.addEventListener('resize', this.measure.bind(this, 'resize'));
    window.addEventListener('orientationchange', this.measure.bind(this, 'turn'));
  }

  componentWillUnmount() {
    window.removeEventListener('resize', this.measure.bind(this, 'resize'));
    window.removeEventListener('orientationchange', this.measure);
    this.props.log(`${this.props.name} closed`);
  }

  measure(cause, event) {
    this.props.log(`${this.props.name} ${cause} ${event.type}`);
  }

  render() {
    return h('meter');
  }
}
