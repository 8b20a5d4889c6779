<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">
  <nacm xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-acm"></nacm>
  <ports xmlns="urn:example:lab">
    <port>
      <name>p3</name>
    </port>
    <port>
      <name>p4</name>
    </port>
    <port>
      <name>p5</name>
    </port>
  </ports>
  <system xmlns="urn:example:lab">
    <name>n4</name>
  </system>
</config>
