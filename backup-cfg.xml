<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">
  <nacm xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-acm">
  </nacm>
  <ports xmlns="urn:example:lab">
    <port>
      <name>a</name>
      <mtu>100</mtu>
    </port>
    <port>
      <name>b</name>
      <mtu>200</mtu>
    </port>
  </ports>
</config>
